AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Menshen, a sign-in and sign-up service

Parameters:
  MailFrom:
    Type: String
    Description: The address that mail is sent from. It, or its domain, must be verified in SES.
    AllowedPattern: '[^@\s]+@[^@\s]+\.[^@\s]+'
    ConstraintDescription: must be an e-mail address

Globals:
  Function:
    Runtime: provided.al2023
    Handler: bootstrap
    Architectures: [arm64]
    MemorySize: 256
    # Requests give up by themselves after 20 seconds.
    Timeout: 25
    Environment:
      Variables:
        MENSHEN_TABLE: !Ref Table
        MENSHEN_ROOT_SECRET: !Ref RootSecret
        MENSHEN_SETTINGS: !Ref Settings
        MENSHEN_MAIL_FROM: !Ref MailFrom

Resources:
  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      StageName: $default
      FailOnWarnings: true

  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - { AttributeName: pk, AttributeType: S }
        - { AttributeName: sk, AttributeType: S }
        - { AttributeName: lpk, AttributeType: S }
        - { AttributeName: lsk, AttributeType: S }
      KeySchema:
        - { AttributeName: pk, KeyType: HASH }
        - { AttributeName: sk, KeyType: RANGE }
      GlobalSecondaryIndexes:
        - IndexName: lists
          KeySchema:
            - { AttributeName: lpk, KeyType: HASH }
            - { AttributeName: lsk, KeyType: RANGE }
          Projection: { ProjectionType: ALL }
      TimeToLiveSpecification: { AttributeName: expires_at, Enabled: true }

  RootSecret:
    Type: AWS::SecretsManager::Secret
    DeletionPolicy: Retain
    UpdateReplacePolicy: Retain
    Properties:
      Description: Menshen's root secret. The signing keys in the table open only with this value.
      # Never edit this block: CloudFormation would make a new secret.
      GenerateSecretString: { PasswordLength: 64, ExcludePunctuation: true }

  Settings:
    Type: AWS::SecretsManager::Secret
    Properties:
      Description: Menshen's settings, as TOML. The functions read them again every minute.
      # Never edit this value: CloudFormation would write it over the settings in force.
      SecretString: "# Every setting has its default."

  ReadSecrets:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: secretsmanager:GetSecretValue
            Resource: [!Ref RootSecret, !Ref Settings]

  SendMessages:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: ses:SendEmail
            Resource: !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
          # A phone has no ARN, so this allows SMS and no topic.
          - Effect: Allow
            Action: sns:Publish
            NotResource: !Sub arn:${AWS::Partition}:sns:*:*:*

  # One function per endpoint, in alphabetical order. Those that hash passwords have the memory that buys a core.
  ActivityFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: activity } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:Query]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me/activity } }

  AdminCertificationsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: admin-certifications } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
            - Effect: Allow
              Resource: !Sub ${Table.Arn}/index/lists
              Action: [dynamodb:Query]
      Events:
        List: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/admin/certifications } }
        Read: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: "/v1/admin/certifications/{id}" } }
        Approve: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: "/v1/admin/certifications/{id}/approve" } }
        Reject: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: "/v1/admin/certifications/{id}/reject" } }

  AvatarFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: avatar } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: "/v1/avatars/{seed}" } }

  BindAddressFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: bind-address } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        PutPhone: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/me/phone } }
        DeletePhone: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: /v1/me/phone } }
        PutEmail: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/me/email } }
        DeleteEmail: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: /v1/me/email } }

  CaptchaFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: captcha } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/captcha } }

  CertificationFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: certification } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Put: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/me/certification } }

  CheckAddressFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: check-address } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/addresses/check } }

  CheckCodeFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: check-code } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/codes/check } }

  CheckLinkFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: check-link } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/links/check } }

  ConfirmLinkFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: confirm-link } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/links/confirm } }
        Head: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: HEAD, Path: /v1/links/confirm } }
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/links/confirm } }

  ExportFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: export } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:Query]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me/export } }

  FallbackFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: fallback } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem]
      Events:
        Default: { Type: HttpApi, Properties: { ApiId: !Ref Api } }

  IdentitiesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: identities } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: "/v1/me/identities/{provider}" } }
        Delete: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/v1/me/identities/{provider}" } }

  InterestsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: interests } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/interests } }

  InvitesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: invites } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:Query]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me/invites } }

  JwksFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: jwks } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Keys: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /.well-known/jwks.json } }
        Discovery: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /.well-known/openid-configuration } }

  LoginCodeFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: login-code } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/code } }

  LoginMfaFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: login-mfa } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/mfa } }

  LoginPasskeyFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: login-passkey } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Options: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/passkey/options } }
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/passkey } }

  LoginPasswordFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: login-password } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/password } }

  LoginProviderFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: login-provider } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: "/v1/login/provider/{provider}" } }

  LogoutFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: logout } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/logout } }

  MeFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: me } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:Query]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me } }
        Patch: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PATCH, Path: /v1/me } }
        Delete: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: /v1/me } }

  OauthCallbackFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: oauth-callback } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: "/v1/oauth/{provider}/callback" } }
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: "/v1/oauth/{provider}/callback" } }

  OauthExchangeFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: oauth-exchange } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/oauth/exchange } }

  OauthStartFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: oauth-start } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: "/v1/oauth/{provider}/start" } }

  OpenapiFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: openapi } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /openapi.json } }

  PagesFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: pages } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem]
      Events:
        Root: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: / } }
        Assets: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: "/assets/{file}" } }
        Account: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /account } }
        Forgot: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /forgot } }
        Login: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /login } }
        Qr: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /qr } }
        Reference: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /reference } }
        RegisterFinish: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /register/finish } }
        RegisterFirst: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /register/first } }
        RegisterNext: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /register/next } }

  PasskeysFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: passkeys } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me/passkeys } }
        Options: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/me/passkeys/options } }
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/me/passkeys } }
        Patch: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PATCH, Path: "/v1/me/passkeys/{id}" } }
        Delete: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/v1/me/passkeys/{id}" } }
        ReauthOptions: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/me/reauth/options } }

  PasswordResetFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: password-reset } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/password/reset } }

  PasswordSetFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: password-set } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Put: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/me/password } }

  QrConfirmFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: qr-confirm } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/qr/confirm } }

  QrCreateFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: qr-create } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/qr } }

  QrPollFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: qr-poll } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/qr/poll } }

  QrScanFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: qr-scan } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/qr/scan } }

  ReauthFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: reauth } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/me/reauth } }

  RefreshFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: refresh } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/token/refresh } }

  RegisterCompanyFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: register-company } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/register/company } }

  RegisterFinishFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: register-finish } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:GetItem, dynamodb:PutItem]
      Events:
        Put: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/register/finish } }

  RegisterFirstFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: register-first } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/register/first } }

  RegisterNextFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: register-next } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Put: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/register/next } }

  RegisterPersonalFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: register-personal } }
    Properties:
      CodeUri: .
      MemorySize: 1769
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/register/personal } }

  SendCodeFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: send-code } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/codes } }

  SendLinkFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: send-link } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:BatchGetItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/links } }

  SessionsFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: sessions } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:Query]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me/sessions } }
        Delete: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: "/v1/me/sessions/{id}" } }

  TotpFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: totp } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - !Ref SendMessages
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Get: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: GET, Path: /v1/me/totp } }
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/me/totp } }
        Put: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: PUT, Path: /v1/me/totp } }
        Delete: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: DELETE, Path: /v1/me/totp } }
        RecoveryCodes: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/me/totp/recovery-codes } }

  WechatFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: wechat } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:ConditionCheckItem, dynamodb:DeleteItem, dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/wechat } }

  WechatPhoneFunction:
    Type: AWS::Serverless::Function
    Metadata: { BuildMethod: rust-cargolambda, BuildProperties: { Binary: wechat-phone } }
    Properties:
      CodeUri: .
      Policies:
        - !Ref ReadSecrets
        - Statement:
            - Effect: Allow
              Resource: !GetAtt Table.Arn
              Action: [dynamodb:GetItem, dynamodb:PutItem, dynamodb:UpdateItem]
      Events:
        Post: { Type: HttpApi, Properties: { ApiId: !Ref Api, Method: POST, Path: /v1/login/wechat/phone } }

Outputs:
  Url:
    Description: The API's address, and the tokens' issuer
    Value: !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
  Table:
    Value: !Ref Table
  RootSecret:
    Value: !Ref RootSecret
  Settings:
    Value: !Ref Settings
