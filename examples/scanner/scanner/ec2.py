from . import Resource


class Vpc(Resource):
    resource_type = "aws_vpc"


class Subnet(Resource):
    resource_type = "aws_subnet"


class Volume(Resource):
    resource_type = "aws_ebs_volume"
