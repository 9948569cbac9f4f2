<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.txweave</groupId>
    <artifactId>txweave-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>txweave-spring</artifactId>
  <name>txweave Spring runtime</name>
  <description>What woven classes call at run time, and @EnableTxWeave.</description>

  <properties>
    <module.name>io.github.txweave.spring</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.txweave</groupId>
      <artifactId>txweave-checker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-tx</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-test</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The start-up check's share of txweave-checker, moved aside from the copy in an agent of another version. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <relocations combine.children="append">
                <relocation>
                  <pattern>io.github.txweave.internal.check.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.check.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.txweave.internal.classes.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.classes.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.txweave.internal.files.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.files.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.txweave.internal.flow.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.flow.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.txweave.internal.program.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.program.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.txweave.internal.report.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.report.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.github.txweave.internal.weave.</pattern>
                  <shadedPattern>io.github.txweave.internal.shaded.weave.</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
