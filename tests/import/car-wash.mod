

         MODEL DEFAULTS
         --------------

Model Name:         car-wash.mod
Model Description:  Two bays: cars wait for their own
Trace Vars:         Q[1],Q[2],DONE,WAIT
Random Number Seed: 12345
Initial Values:     1,1,.51
Ending Condition:   STOP_ON_TIME
Ending Time:        30.000
Trace Events:       ALL EVENTS TRACED

         STATE VARIABLES
         ---------------

     State Variable #1
Name:          K
Description:   the bay
Type:          INTEGER
Size:          1

     State Variable #2
Name:          Q
Type:          INTEGER
Size:          2

     State Variable #3
Name:          S
Type:          INTEGER
Size:          2

     State Variable #4
Name:          DONE
Type:          INTEGER
Size:          1

     State Variable #5
Name:          SHARE
Type:          REAL
Size:          1

     State Variable #6
Name:          WAIT
Type:          REAL
Size:          1

     State Variable #7
Name:          ENT
Type:          REAL
Size:          15

          VERTICES
          --------

     Vertex #1
Name:             RUN
State Changes:    
Parameter(s):     S[1],S[2],SHARE
Location:         X: -1.00;  Y:  2.00;  Z: -1.00;

     Vertex #2
Name:             ENTER
State Changes:    K=1+(RND<SHARE),ENT[0]=CLK,Q[K]=Q[K]+PUT{FIF;K}
Parameter(s):     
Location:         X:  0.00;  Y:  2.00;  Z: -1.00;

     Vertex #3
Name:             START
State Changes:    S[K]=0,Q[K]=Q[K]-GET{FST;K},WAIT=CLK-ENT[0]
Parameter(s):     K
Location:         X:  1.00;  Y:  2.00;  Z: -1.00;

     Vertex #4
Name:             LEAVE
State Changes:    S[K]=1,DONE=DONE+1
Parameter(s):     K
Location:         X:  1.00;  Y:  1.00;  Z: -1.00;

          EDGES
          -----

     Graphics Edge #1

  Sub-Edge #1
Type:          Scheduling
Origin:        RUN
Destination:   ENTER
Condition:     1==1
Delay:         0
Priority:      5
Attributes:    

     Graphics Edge #2

  Sub-Edge #2
Type:          Scheduling
Origin:        ENTER
Destination:   ENTER
Condition:     1==1
Delay:         2*ERL{1}
Priority:      6
Attributes:    

     Graphics Edge #3

  Sub-Edge #3
Type:          Scheduling
Origin:        ENTER
Destination:   START
Condition:     S[K]>0
Delay:         0
Priority:      5
Attributes:    K

     Graphics Edge #4

  Sub-Edge #4
Type:          Scheduling
Origin:        START
Destination:   LEAVE
Condition:     1==1
Delay:         2+3*BET{2;2}
Priority:      5
Attributes:    K

  Sub-Edge #5
Type:          Scheduling
Origin:        LEAVE
Destination:   START
Condition:     Q[K]>0
Delay:         0
Priority:      5
Attributes:    K
