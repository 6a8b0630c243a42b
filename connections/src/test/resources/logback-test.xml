<!-- Tests provoke failures on purpose, so they log nothing. -Dtest.log=DEBUG shows it all. -->
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level [%thread] %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${test.log:-OFF}">
    <appender-ref ref="console"/>
  </root>
</configuration>
