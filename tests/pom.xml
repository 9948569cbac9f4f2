<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.txweave</groupId>
    <artifactId>txweave-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>txweave-tests</artifactId>
  <packaging>pom</packaging>
  <description>Tests that need more than one module. Nothing here is published.</description>

  <modules>
    <module>scenario-runner</module>
    <module>scenarios</module>
    <module>spring-7.1</module>
    <module>spring-6.2</module>
    <module>spring-5.3</module>
    <module>by-agent</module>
    <module>by-processor</module>
    <module>boot</module>
    <module>boot-4.2</module>
    <module>boot-3.5</module>
    <module>kotlin</module>
    <module>toolchains</module>
    <module>evidence</module>
    <module>maven-builds</module>
    <module>gradle-builds</module>
  </modules>

  <properties>
    <skipTests>false</skipTests>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <!-- Fixtures have members that only Spring calls, and are nested where they are used. -->
    <errorprone.test.flags>-Xep:UnusedMethod:OFF -Xep:UnusedVariable:OFF</errorprone.test.flags>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <configuration>
            <skipIfEmpty>true</skipIfEmpty>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
