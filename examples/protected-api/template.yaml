AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: An API of your own, for people who have signed in with Menshen

# Deploy Menshen first: API Gateway fetches the issuer's discovery document when it makes a JWT authorizer.
Parameters:
  MenshenUrl:
    Type: String
    Description: The Menshen stack's output Url, or app.url if that is set
  MenshenAuthorizer:
    Type: String
    Description: The Menshen stack's output Authorizer

Resources:
  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      # Otherwise a bad authorizer silently drops its routes.
      FailOnWarnings: true
      Auth:
        DefaultAuthorizer: Signature
        Authorizers:
          # Free and quick. A token passes until it expires, even after a sign-out or a ban.
          Signature:
            IdentitySource: $request.header.Authorization
            JwtConfiguration: { issuer: !Ref MenshenUrl, audience: [menshen] }
          # Asks Menshen's table every time. With no Identity, the gateway caches no answer.
          LiveSignIn:
            FunctionArn: !Ref MenshenAuthorizer
            AuthorizerPayloadFormatVersion: "2.0"
            EnableSimpleResponses: true
            EnableFunctionDefaultPermissions: true

  Hello:
    Type: AWS::Serverless::Function
    Properties:
      Runtime: python3.13
      Handler: index.handler
      InlineCode: |
        import json

        def handler(event, _):
            authorizer = event["requestContext"]["authorizer"]
            claims = authorizer.get("lambda") or authorizer["jwt"]["claims"]
            return {"statusCode": 200, "body": json.dumps({"user": claims["sub"]})}
      Events:
        Catalogue: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /catalogue } }
        Orders:
          Type: HttpApi
          Properties: { ApiId: !Ref Api, Method: GET, Path: /orders, Auth: { Authorizer: LiveSignIn } }

Outputs:
  Url:
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
