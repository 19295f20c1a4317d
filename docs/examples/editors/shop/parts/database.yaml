main: &main
  host: localhost
  port: 5432
spare: &spare
  host: localhost
  port: 5433
