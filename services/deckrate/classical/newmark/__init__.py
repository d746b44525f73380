"""N. M. Newmark's distribution procedure as it is done by hand (University of Illinois bulletin, 1938)."""
