from . import Resource


class Bucket(Resource):
    resource_type = "aws_s3_bucket"
