<job><folder/><latitude>-66.125</latitude></job>
