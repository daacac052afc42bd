"""What a unit is: pint's definitions, what arithmetic needs to know of each, and the errors."""
