import config from './app.yaml'

console.log(config.database.port)
