env: !dotenv dotenv.txt
