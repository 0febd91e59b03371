write('/PLC/level', 30);
