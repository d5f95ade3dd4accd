<configuration>
  <!-- Logback would otherwise remark on the unused appender, on standard output. -->
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="text" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="advisor.server.local.QuietBind"/>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0}: %msg%replace( [run %X{run}]){' \[run \]', ''}%n</pattern>
    </encoder>
  </appender>

  <appender name="json" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="advisor.server.local.QuietBind"/>
    <encoder class="ch.qos.logback.classic.encoder.JsonEncoder">
      <withFormattedMessage>true</withFormattedMessage>
      <withMessage>false</withMessage>
      <withArguments>false</withArguments>
      <withContext>false</withContext>
      <withSequenceNumber>false</withSequenceNumber>
      <withNanoseconds>false</withNanoseconds>
    </encoder>
  </appender>

  <logger name="advisor" level="${advisor.log.level:-INFO}"/>
  <!-- The clients warn several times a second during an outage, which the service reports itself. -->
  <logger name="org.apache.kafka" level="ERROR"/>
  <logger name="org.apache.kafka.clients.NetworkClient" level="OFF"/>
  <!-- A failure in a rebalance is thrown again by the poll, and the service reports it then. -->
  <logger name="org.apache.kafka.clients.consumer.internals.ConsumerRebalanceListenerInvoker" level="OFF"/>
  <logger name="kafka" level="ERROR"/>
  <!-- The local broker reports its own orderly stop as an error. -->
  <logger name="org.apache.kafka.controller.QuorumController" level="OFF"/>
  <!-- It also trips over closing a port that it never got. -->
  <logger name="kafka.network.DataPlaneAcceptor" level="OFF"/>
  <logger name="state.change.logger" level="ERROR"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <logger name="org.flywaydb" level="ERROR"/>
  <logger name="io.micronaut.management.health" level="OFF"/>

  <root level="WARN">
    <appender-ref ref="${advisor.log.format:-text}"/>
  </root>
</configuration>
