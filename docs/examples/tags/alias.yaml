bucket: { region: *region }
