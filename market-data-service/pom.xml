<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.indexwerk</groupId>
    <artifactId>service-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../libs/service-parent</relativePath>
  </parent>

  <artifactId>market-data-service</artifactId>
  <description>Checks and keeps all facts and ticks, and owns the clock.</description>

  <dependencies>
    <dependency>
      <groupId>org.indexwerk</groupId>
      <artifactId>vendor-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
