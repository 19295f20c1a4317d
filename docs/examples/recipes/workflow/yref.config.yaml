keepLayout: true
header: Built by yref from ci.yaml. Edit that file, not this one.
