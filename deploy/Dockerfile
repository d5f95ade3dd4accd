# From the repository's root: docker build -f deploy/Dockerfile -t advisor:1.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml LICENSE NOTICE ./
COPY .mvn .mvn
COPY db db
COPY src/main src/main
# Without the profile, the jar holds no PostgreSQL.
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip=true -P!postgres-linux package

FROM eclipse-temurin:25-jre
COPY --from=build /build/target/advisor.jar /app/advisor.jar
# A container's disk does not last, so the image refuses to start without a real database and broker.
ENV ADVISOR_EMBEDDED=false
ENV ADVISOR_LOG_FORMAT=json
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:+ExitOnOutOfMemoryError", "-XX:+UseParallelGC", "-XX:InlineSmallCode=1000", "-XX:FreqInlineSize=120", "-Dsun.misc.unsafe.memory.access=allow", "-jar", "/app/advisor.jar"]
CMD ["serve"]
