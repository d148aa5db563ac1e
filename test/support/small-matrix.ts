/** The files of a matrix that has a row of every kind. */
export const SMALL_MATRIX = {
  "aws.yaml": `provider: aws
types:
  - aws_s3_bucket
  - aws:old:thing
  - { disco_type: "aws:acm:cert", service: acm }
  - { disco_type: "aws:kms:grant", service: kms, synthetic: true, reason: not a resource }
aliases:
  aws:acm:cert: AWS::CertificateManager::Certificate
ignore:
  - { pattern: "AWS::OpsWorks::*", reason: retired }`,
  "keys.txt": `AWS::S3::Bucket
AWS::S3::BucketPolicy
AWS::CertificateManager::Certificate
AWS::SQS::Queue
AWS::SQS::QueuePolicy
AWS::OpsWorks::App`,
};

export const SMALL_RUN = "coverage --types aws.yaml --upstream keys.txt";

export const HOSTILE_NAMES = [
  "</script><img src=x onerror=alert(1)>",
  "a|b`c`*d*[e](f)\\",
  "\u001b[31mred\u0007\u009b\u202e",
  "=cmd|' /C calc'!A0",
];
