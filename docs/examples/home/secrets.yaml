http_password: only-an-example
