<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.txweave</groupId>
    <artifactId>txweave-scenario-runner</artifactId>
    <version>0.2.0</version>
    <relativePath>../scenario-runner</relativePath>
  </parent>

  <artifactId>txweave-scenarios</artifactId>
  <description>The rules as tests, compiled and not woven. Here only those run that must hold without txweave too.</description>

  <properties>
    <scenarios.unwoven>true</scenarios.unwoven>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <groups>as-today</groups>
          <systemPropertyVariables>
            <txweave.enabled>false</txweave.enabled>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <!-- Other modules depend on these test classes, even under -Dmaven.test.skip. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <skip>false</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skip>false</skip>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
