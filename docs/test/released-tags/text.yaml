banner: !text banner.txt
