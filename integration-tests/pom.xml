<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.underway</groupId>
    <artifactId>underway</artifactId>
    <version>0.1.0</version>
    <relativePath>..</relativePath>
  </parent>

  <artifactId>integration-tests</artifactId>
  <description>Tests of the whole, in Felix and through the launcher.</description>
</project>
