latitude: 52.37
hall_id: plum-41
