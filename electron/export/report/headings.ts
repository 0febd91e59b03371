import type { LanguageCode } from '#shared/locale/language-code.ts';

/** A heading in the report's language. */
export type Words = (english: string) => string;

const ORDER: readonly LanguageCode[] = ['de', 'fr', 'it', 'es'];

/** Apart from the player's phrasebooks, which every panel loads. Written by a language model. */
const HEADINGS: Readonly<Record<string, readonly [de: string, fr: string, it: string, es: string]>> = {
  'Acceptance report': ['Abnahmeprotokoll', 'Procès-verbal de réception', 'Verbale di collaudo', 'Acta de aceptación'],
  'Operator screens': ['Bedienbilder', 'Écrans opérateur', 'Schermate operatore', 'Pantallas de operador'],
  Contents: ['Inhalt', 'Sommaire', 'Indice', 'Índice'],
  Pages: ['Seiten', 'Pages', 'Pagine', 'Páginas'],
  Navigation: ['Navigation', 'Navigation', 'Navigazione', 'Navegación'],
  Variables: ['Variablen', 'Variables', 'Variabili', 'Variables'],
  Ranges: ['Bereiche', 'Plages', 'Intervalli', 'Rangos'],
  Alarms: ['Alarme', 'Alarmes', 'Allarmi', 'Alarmas'],
  'Access matrix': ['Berechtigungsmatrix', 'Matrice des accès', 'Matrice degli accessi', 'Matriz de acceso'],
  Texts: ['Texte', 'Textes', 'Testi', 'Textos'],
  Screen: ['Bildschirm', 'Écran', 'Schermo', 'Pantalla'],
  pixels: ['Pixel', 'pixels', 'pixel', 'píxeles'],
  Languages: ['Sprachen', 'Langues', 'Lingue', 'Idiomas'],
  Errors: ['Fehler', 'Erreurs', 'Errori', 'Errores'],
  'parts of the project do not work': [
    'Teile des Projekts funktionieren nicht',
    'des parties du projet ne fonctionnent pas',
    'parti del progetto non funzionano',
    'partes del proyecto no funcionan',
  ],
  Fingerprint: ['Prüfsumme', 'Empreinte', 'Impronta', 'Huella'],
  Accepted: ['Abgenommen', 'Accepté', 'Accettato', 'Aceptado'],
  'Accepted with remarks': [
    'Abgenommen unter Vorbehalt',
    'Accepté avec réserves',
    'Accettato con riserva',
    'Aceptado con reservas',
  ],
  'Not accepted': ['Nicht abgenommen', 'Refusé', 'Non accettato', 'No aceptado'],
  'For the supplier': ['Für den Lieferanten', 'Pour le fournisseur', 'Per il fornitore', 'Por el proveedor'],
  'For the customer': ['Für den Kunden', 'Pour le client', 'Per il cliente', 'Por el cliente'],
  Customer: ['Kunde', 'Client', 'Cliente', 'Cliente'],
  'Machine or plant': ['Maschine oder Anlage', 'Machine ou installation', 'Macchina o impianto', 'Máquina o planta'],
  'Order number': ['Auftragsnummer', 'Numéro de commande', 'Numero d’ordine', 'Número de pedido'],
  Remarks: ['Bemerkungen', 'Remarques', 'Note', 'Observaciones'],
  Checked: ['Geprüft', 'Vérifié', 'Verificato', 'Comprobado'],
  Name: ['Name', 'Nom', 'Nome', 'Nombre'],
  'Place and date': ['Ort und Datum', 'Lieu et date', 'Luogo e data', 'Lugar y fecha'],
  Signature: ['Unterschrift', 'Signature', 'Firma', 'Firma'],
  Page: ['Seite', 'Page', 'Pagina', 'Página'],
  Object: ['Objekt', 'Objet', 'Oggetto', 'Objeto'],
  Needs: ['Erfordert', 'Exige', 'Richiede', 'Requiere'],
  'User of the simulator': [
    'Benutzer des Simulators',
    'Utilisateur du simulateur',
    'Utente del simulatore',
    'Usuario del simulador',
  ],
  Rights: ['Rechte', 'Droits', 'Diritti', 'Permisos'],
  From: ['Von', 'De', 'Da', 'Desde'],
  To: ['Bis', 'À', 'A', 'Hasta'],
  'To page': ['Nach', 'Vers', 'A', 'Hacia'],
  By: ['Über', 'Par', 'Tramite', 'Mediante'],
  Variable: ['Variable', 'Variable', 'Variabile', 'Variable'],
  Unit: ['Einheit', 'Unité', 'Unità', 'Unidad'],
  Type: ['Typ', 'Type', 'Tipo', 'Tipo'],
  'Initial value': ['Startwert', 'Valeur initiale', 'Valore iniziale', 'Valor inicial'],
  'Used by': ['Verwendet von', 'Utilisée par', 'Usata da', 'Usada por'],
  Alarm: ['Alarm', 'Alarme', 'Allarme', 'Alarma'],
  'Comes at': ['Kommt bei', 'Apparaît à', 'Scatta a', 'Se activa con'],
  Priority: ['Priorität', 'Priorité', 'Priorità', 'Prioridad'],
  Number: ['Nummer', 'Numéro', 'Numero', 'Número'],
  Bit: ['Bit', 'Bit', 'Bit', 'Bit'],
  Class: ['Klasse', 'Classe', 'Classe', 'Clase'],
  Where: ['Ort', 'Emplacement', 'Posizione', 'Ubicación'],
  Usable: ['Bedienbar', 'Utilisable', 'Utilizzabile', 'Operable'],
  'Only with a right or level': [
    'Nur mit Recht oder Stufe',
    'Avec un droit ou un niveau',
    'Solo con diritto o livello',
    'Solo con permiso o nivel',
  ],
  'Opens the login page': ['Öffnet die Anmeldung', 'Ouvre la connexion', 'Apre l’accesso', 'Abre el inicio de sesión'],
  Disabled: ['Gesperrt', 'Désactivé', 'Disabilitato', 'Deshabilitado'],
  Hidden: ['Ausgeblendet', 'Masqué', 'Nascosto', 'Oculto'],
  'Out of reach': ['Nicht erreichbar', 'Inaccessible', 'Irraggiungibile', 'Inaccesible'],
};

export function headingsIn(code: LanguageCode): Words {
  // English has one word for the end of a range and for where a link leads.
  return (english) => HEADINGS[english]?.[ORDER.indexOf(code)] ?? english.replace(/^To page$/, 'To');
}
