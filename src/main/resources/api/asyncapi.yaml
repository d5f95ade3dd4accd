asyncapi: 3.0.0
info:
  title: Retirement advisor
  version: 1.2.0
  description: >
    The service's Kafka topics, under their default names. Inputs may be plain JSON or CloudEvents, binary or
    structured. Outputs are binary-mode CloudEvents, written in transactions: read them with
    isolation.level=read_committed. The topics advisor.work and advisor.erasures are the service's own.
  license:
    name: Apache-2.0
defaultContentType: application/json

channels:
  performance:
    address: advisor.fund-performance
    description: A year may arrive in parts, in any order. Once it is complete, every member of the fund is advised again.
    messages:
      performance:
        bindings:
          kafka:
            key: {type: string, description: "The fund's id."}
        payload:
          allOf:
            - $ref: schemas/performance.json
            - required: [fund]

  statements:
    address: advisor.member-statements
    description: The statement with the highest asOfYear and revision stands.
    messages:
      statement:
        bindings:
          kafka:
            key: {type: string, pattern: "^[^/]+/[^/]+$", description: fund/member}
        payload:
          allOf:
            - $ref: schemas/statement.json
            - required: [fund, member]

  recommendations:
    address: advisor.recommendations
    description: >
      Each key's last record is the member's current recommendation, or a tombstone (a null value) if the member is
      closed, erased or has no statement left. A record may come more than once, with the same id.
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy: [compact]
    messages:
      recommendation:
        bindings:
          kafka:
            key: {type: string, pattern: "^[^/]+/[^/]+$", description: fund/member}
        headers:
          allOf:
            - $ref: "#/components/schemas/cloudEvent"
            - properties:
                ce_type: {const: advisor.recommendation}
        payload:
          $ref: schemas/recommendation.json

  rejections:
    address: advisor.rejections
    description: Input that was refused, with the reason. Erasing a member tombstones their key.
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy: [compact]
    messages:
      rejection:
        bindings:
          kafka:
            key: {type: string, description: "fund/member where the input names one, or else the rejection's id."}
        headers:
          allOf:
            - $ref: "#/components/schemas/cloudEvent"
            - properties:
                ce_type: {const: advisor.rejection}
        payload:
          $ref: schemas/rejection.json

operations:
  takePerformance:
    action: receive
    channel: {$ref: "#/channels/performance"}
  takeStatement:
    action: receive
    channel: {$ref: "#/channels/statements"}
  publishRecommendation:
    action: send
    channel: {$ref: "#/channels/recommendations"}
  publishRejection:
    action: send
    channel: {$ref: "#/channels/rejections"}

components:
  schemas:
    cloudEvent:
      type: object
      required: [ce_specversion, ce_id, ce_source, ce_type, ce_subject, ce_time, content-type]
      properties:
        ce_specversion: {const: "1.0"}
        ce_id: {type: string, format: uuid, description: "The id in the value."}
        ce_source: {const: /advisor}
        ce_type: {type: string}
        ce_subject: {type: string, description: "The record's key."}
        ce_time: {type: string, format: date-time}
        content-type: {const: application/json}
