// Tells the operator when the browser is too old for the player. It is written in ES3, so that any browser gets this far.
(function () {
  function canRunPlayer() {
    var hasSignal = false;
    try {
      var options = Object.defineProperty({}, 'signal', {
        get: function () {
          hasSignal = true;
        }
      });
      document.createElement('div').addEventListener('check', Object, options);
      // These came last of what the player needs, along with `await` at the top of a module.
      return hasSignal && 'noModule' in document.createElement('script') && CSS.supports('aspect-ratio', '1');
    } catch (error) {
      return false;
    }
  }
  if (canRunPlayer()) return;

  var sentences = {
    en: 'This browser is too old for these screens. They need at least %.',
    de: 'Dieser Browser ist zu alt f\u00fcr diese Bedienbilder. Sie brauchen mindestens %.',
    fr: 'Ce navigateur est trop ancien pour ces \u00e9crans. Il leur faut au moins %.',
    it: 'Questo browser \u00e8 troppo vecchio per queste schermate. Serve almeno %.',
    es: 'Este navegador es demasiado antiguo para estas pantallas. Necesitan como m\u00ednimo %.'
  };
  var language = String(navigator.language || navigator.userLanguage).slice(0, 2);
  var sentence = (sentences[language] || sentences.en).replace('%', 'Chromium 90 / Firefox 91 / Safari 15');
  var line = document.createElement('p');
  line.setAttribute('role', 'alert');
  line.style.cssText = 'margin: 0; padding: 24px; font: 20px Arial, sans-serif';
  line.appendChild(document.createTextNode(sentence));
  document.body.appendChild(line);
  // Half a player could show a stale value or lose a release, so the rest of the page must not load.
  if (window.stop) window.stop();
})();
