#!import ../versions/v1.2/policies.yml as v
#!export v.retry, v.timeout
