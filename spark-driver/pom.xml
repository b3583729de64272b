<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fissura</groupId>
    <artifactId>fissura</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>fissura-spark-driver</artifactId>
  <description>The RDD of subdomains, barrier stages, links and shuffles</description>

  <dependencies>
    <dependency>
      <groupId>org.fissura</groupId>
      <artifactId>fissura-partitioning</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.esotericsoftware</groupId>
      <artifactId>kryo-shaded</artifactId>
    </dependency>
  </dependencies>
</project>
