from . import Resource


class Queue(Resource):
    resource_type = "aws_sqs_queue"
