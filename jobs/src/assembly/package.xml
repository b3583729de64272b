<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>package</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <!-- Modes are spelt out, so that the builder's umask plays no part. -->
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>CHANGELOG.md</include>
        <include>CITATION.cff</include>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>bin/rehearsal.conf</include>
        <include>conf/*</include>
        <include>docs/*</include>
        <include>python/examples/*.ipynb</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>fissura-application.jar</include>
        <include>fissura-application-spark3.jar</include>
        <include>licenses/**/*.*</include>
        <include>licenses/**/*LICENSE*</include>
        <include>licenses/**/*NOTICE*</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/home/jars</directory>
      <outputDirectory>jars</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>

  <files>
    <file>
      <source>${project.basedir}/../bin/fissura</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/src/main/home/RELEASE</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${project.basedir}/src/assembly/NOTICES.txt</source>
      <outputDirectory>licenses</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>
</assembly>
