# A slab over stringers, by the loading curve: deckrate chettoe strip.yaml --units us
span: 7 ft
clear_span: 5.5 ft
effective_depth: 6 in
thickness: 7.5 in
continuous: true
dead_load: 125 psf
main_steel: 0.8 in2/ft
