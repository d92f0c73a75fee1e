class: Rules
temper: fierce
bonus: [[0, 0], [4, 100]]
