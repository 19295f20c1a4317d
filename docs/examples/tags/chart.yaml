service: !named api
