<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fissura</groupId>
    <artifactId>fissura</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>fissura-partitioning</artifactId>
  <description>Space-filling-curve partitioning, and the cutting and merging of subdomains</description>

  <properties>
    <!-- bench/run schwarz runs them. -->
    <excludedGroups>scaling</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.fissura</groupId>
      <artifactId>fissura-solver-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-simple</artifactId>
      <version>0.46.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The launcher's build compiles no tests, so there is no jar of solver-core's tests to depend on. -->
    <profile>
      <id>solver-fixtures</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.fissura</groupId>
          <artifactId>fissura-solver-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
