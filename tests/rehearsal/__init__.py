"""A deployment without an AWS account. `.ci/rehearse` installs the tools and runs this."""
