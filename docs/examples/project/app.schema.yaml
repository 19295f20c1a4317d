required: [url, replicas]
