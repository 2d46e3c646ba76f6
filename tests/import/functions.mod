MODEL DEFAULTS
Model Name: Every function
Trace Vars: X,A[1;2],AVE{X}
Random Number Seed: 7
Initial Values: 2,1.5
Ending Condition: STOP_ON_EVENT
Event: 2 (3 iterations)
Trace Events: 2
STATE VARIABLES
State Variable #1
Name: X
Type: REAL
Size: 1,1
State Variable #2
Name: A
Type: INTEGER
Size: 2,3
VERTICES
Vertex #1
Name: Set up
State Changes: X=MIN{X;2}+MAX{LN{2};SIN{1}}^MOD{5;3}/COS{0},ASK{X},PAUSE{},
Parameter(s): A[1;2],X
Vertex #2
Name: 2
State Changes: X=NOR{0;1}+TRI{.5}+GAM{2}+TAV{X}-VAR{X},A[0;0]=PUT{DEC;1}&GET{KEY;1}|X<>2
Parameter(s): A[1;2]
EDGES
Sub-Edge #1
Type: Scheduling
Origin: Set up
Destination: 2
Condition:
Delay: *
Priority: 5
Attributes: 1,RND
Sub-Edge #2
Type: Scheduling
Origin: 2
Destination: Set up
Condition: X<=99
Delay: DISK{DELAYS.DAT;0}
Priority: 1
Attributes: 3,X
Sub-Edge #3
Type: Cancelling
Origin: 2
Destination: 2
Condition: 1==1
Delay: 0
Priority: 5
Attributes: *
