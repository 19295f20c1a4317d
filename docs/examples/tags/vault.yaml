password: !vault db/password
