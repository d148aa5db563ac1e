from . import Resource


class Key(Resource):
    resource_type = "aws_kms_key"
