from . import Resource


class Topic(Resource):
    resource_type = "aws_sns_topic"


class Subscription(Resource):
    resource_type = "aws_sns_subscription"
