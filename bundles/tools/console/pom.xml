<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.underway</groupId>
    <artifactId>underway</artifactId>
    <version>0.1.0</version>
    <relativePath>../../..</relativePath>
  </parent>

  <artifactId>console</artifactId>
  <description>The console in the browser, and its HTTP API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>keys</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>deploy</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>experiment</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>routes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.underway</groupId>
      <artifactId>recorder</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
