#!import ../../global/stable/index.yml as stable
retry: *stable.retry
timeout: *stable.timeout
