"""The sea: spectra, spreading and scatter tables."""
