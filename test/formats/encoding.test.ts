import { expect, it } from 'vitest';
import { decodeName } from '../../src-main/formats/encoding';
import { decodeText } from '../../src-main/formats/text';

// The bytes are those of Python's codecs.
it.each([
  ['cp1252', 'Flughafen Zürich Süd', '466c7567686166656e205afc726963682053fc64'],
  ['cp1252', 'Aéroport d’Orléans – zone œuvre', '41e9726f706f72742064924f726ce9616e732096207a6f6e65209c75767265'],
  ['cp1252', 'São João', '53e36f204a6fe36f'],
  ['cp1252', 'Škoda €', '8a6b6f64612080'],
  ['cp1252', 'Ålesund lufthavn Vigra, Tromsø', 'c56c6573756e64206c7566746861766e2056696772612c2054726f6d73f8'],
  ['cp1252', 'Höhe 120 m, 5°', '48f6686520313230206d2c2035b0'],
  ['cp1252', 'Área', 'c1726561'],
  [
    'cp1250',
    'Letiště Václava Havla, ochranné pásmo Ruzyně',
    '4c6574699a74ec2056e1636c617661204861766c612c206f636872616e6ee92070e1736d6f2052757a796eec',
  ],
  ['cp1250', 'Strefa zakazana Łódź Śródmieście', '537472656661207a616b617a616e6120a3f3649f208c72f3646d69659c636965'],
  ['cp1251', 'Запретная зона', 'c7e0eff0e5f2ede0ff20e7eeede0'],
  ['cp1251', 'Аэропорт', 'c0fdf0eeefeef0f2'],
  ['cp1253', 'Αεροδρόμιο Αθηνών', 'c1e5f1efe4f1fcece9ef20c1e8e7edfeed'],
  [
    'cp1254',
    'İstanbul Havalimanı uçuşa yasak bölge',
    'dd7374616e62756c20486176616c696d616efd2075e775fe6120796173616b2062f66c6765',
  ],
  ['cp1255', 'נמל תעופה בן גוריון', 'f0eeec20faf2e5f4e420e1ef20e2e5f8e9e5ef'],
  ['cp1256', 'منطقة حظر الطيران', 'e3e4d8dec920cdd9d120c7e1d8edd1c7e4'],
  ['shift_jis', '東京国際空港の飛行禁止区域', '938c8b9e8d918ddb8bf38d6082cc94f28d738bd68e7e8be688e6'],
  ['shift_jis', '成田空港', '90ac93638bf38d60'],
  ['gbk', '北京首都国际机场禁飞区', 'b1b1bea9cad7b6bcb9fabccabbfab3a1bdfbb7c9c7f8'],
  ['big5', '臺北松山機場禁航區', 'bb4fa55faa51a473bef7b3f5b854afe8b0cf'],
  ['euc_kr', '인천국제공항 비행금지구역', 'c0cec3b5b1b9c1a6b0f8c7d720baf1c7e0b1ddc1f6b1b8bfaa'],
  ['koi8_r', 'Запретная зона аэропорта', 'fac1d0d2c5d4cec1d120dacfcec120c1dcd2cfd0cfd2d4c1'],
])('reads a name in %s: %s', (_, name, hex) => {
  const around = (text: Buffer) => Buffer.concat([Buffer.from('{"type":"Feature","name":"'), text, Buffer.from('"}')]);
  expect(JSON.parse(decodeText(around(Buffer.from(hex, 'hex')))).name).toBe(name);
});

it("reads an archive's names whether or not it marks them as UTF-8", () => {
  expect(['Zürich.png', 'ZÃ¼rich.png', 'Łódź.png'].map(decodeName)).toEqual(['Zürich.png', 'Zürich.png', 'Łódź.png']);
});
