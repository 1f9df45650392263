<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.harrier</groupId>
    <artifactId>harrier-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>harrier-examples</artifactId>
  <description>A short program for each library, which the manual quotes. Not shipped.</description>

  <properties>
    <unshipped>true</unshipped>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-sniper</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-streams</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-bron</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-launchblitz</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Provided, so that its Kafka and SQLite can be told from any that another library brings. -->
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-outputs</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-simulator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.harrier</groupId>
      <artifactId>harrier-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- This module depends on the libraries as a user's project does, so it gets what they would bring there. -->
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.7.0</version>
        <executions>
          <execution>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>The libraries, but for the outputs, must bring no command line, Kafka, SQLite or logging backend along.</message>
                  <excludes>
                    <exclude>dev.harrier:harrier-*cli*</exclude>
                    <exclude>dev.harrier:harrier-outputs</exclude>
                    <exclude>info.picocli</exclude>
                    <exclude>org.apache.kafka</exclude>
                    <exclude>org.xerial</exclude>
                    <exclude>org.slf4j:slf4j-nop</exclude>
                  </excludes>
                  <includes>
                    <include>*:*:*:*:provided</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
