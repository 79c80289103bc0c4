# This file makes its folder an office: every case in the folder, or below it, uses the files beside this one.
# Fill in who writes the letters, here or under Office in 'bandwalk serve'.
sender:
  administration:
  name:
  position:
  address:
  email:
  phone:
