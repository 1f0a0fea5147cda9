name: tr-bdf2
title: A trapezoidal stage, then one of BDF2 with the same Newton matrix; L-stable, of order 2
source: >-
  Bank, R. E., Coughran, W. M., Fichtner, W., Grosse, E. H., Rose, D. J. and Smith, R. K. (1985). Transient
  simulation of silicon devices and circuits. IEEE Transactions on Computer-Aided Design 4(4), 436-451. The tableau
  and its estimate are from Hosea, M. E. and Shampine, L. F. (1996). Analysis and implementation of TR-BDF2. Applied
  Numerical Mathematics 20, 21-37.
tableau:
  c: [0, 2 - sqrt(2), 1]
  A:
    - []
    - [1 - sqrt(2)/2, 1 - sqrt(2)/2]
    - [sqrt(2)/4, sqrt(2)/4, 1 - sqrt(2)/2]
  b: [sqrt(2)/4, sqrt(2)/4, 1 - sqrt(2)/2]
  embedded: [(4 - sqrt(2))/12, (4 + 3*sqrt(2))/12, (2 - sqrt(2))/6]

claims:
  - { cite: Bank et al. (1985), order: 2, lStable: true }
  - { cite: Hosea and Shampine (1996), embeddedOrder: 3 }
