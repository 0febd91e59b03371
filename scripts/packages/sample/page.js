alert('The script has run');
