"""Small shops whose fronts and plans are easy to work out."""

_HEADER = "job,base_time,deterioration,compression,max_resource,"

# (0, 18), (2, 16), (2, 8), (4, 6)
JUMP = _HEADER + "deadline\nA,6,2,1,4,\nB,4,0,0,0,8\n"
# (0, 12), (1, 10), (3, 8), (4, 8), (5, 7)
FLAT = _HEADER + "release\nA,3,0,0,0,\nB,5,0,1,3,\nC,3,1,1,2,4\n"
# One point, (2, 13). A's release and B's deadline are far from the plan.
FAR = _HEADER + "release,deadline\nA,6,0,1,2,-1e6,4\nB,4,0,0,0,9,1e9\nC,4,0,0,0,,\n"

# In this order: A from 0 to 10; a changeover of 3 and 7 idle; B from 20 to 30, its deadline;
# C, which has waited since 5 and gone cold, from 30 to 44.
LINE = """job,kind,base_time,deterioration,deterioration_cap,release,deadline
A,Slab,10,0,,,15
B,bloom,10,0,,20,30
C,BLOOM,10,1,4,5,
"""
LINE_CHANGEOVERS = "from,to,time\nslab,Bloom,3\n"
