# What a letter says that an offer commits a party to.
annexed-spectrum: The unwanted emissions do not exceed the spectrum in the annex.
annexed-filter: A filter adds at least the attenuation that the annex shows.
filter-across-band: A filter adds at least {loss} of attenuation across {band}.
annexed-beams: The satellites steer their beams as the annex describes.
annexed-pattern: The level of each satellite follows the pattern in the annex.
