format: 1
code: NJ1
name: 南京地铁1号线
name_en: Nanjing Metro Line 1
note: 开通时的线路。站间距为按公开地图量得的近似值，曲线、道岔、配线和出入段线均为示意，并非运营单位的测量数据。
note_en: >-
  The line as opened. Distances are approximate, measured from public map geometry. Curves, points,
  sidings and the depot lead are illustrative. None of it is an operator's survey.
stations:
  - code: ATZX
    name: 奥体中心
    name_en: Olympic Stadium
    number: 1
    sidings:
      - {code: Z1, name: 折返线, name_en: turn-back siding, end: down}
    points:
      - {name: W101, track: down, end: down, leads_to: Z1}
      - {name: W102, track: up, end: down, leads_to: Z1}
  - {code: YT, name: 元通, name_en: Yuantong, number: 2, distance_m: 1876}
  - {code: ZS, name: 中胜, name_en: Zhongsheng, number: 3, distance_m: 1388, min_radius_m: 350}
  - code: XH
    name: 小行
    name_en: Xiaohang
    number: 4
    distance_m: 1315
    sidings:
      - {code: C1, name: 存车线, name_en: pocket siding, end: down}
    points:
      - {name: W401, track: down, end: down, leads_to: C1}
      - {name: W402, track: up, end: down, leads_to: C1}
      - {name: W403, track: down, end: up, leads_to: XHJD}
      - {name: W404, track: up, end: up, leads_to: XHJD}
  - {code: ADM, name: 安德门, name_en: Andemen, number: 5, distance_m: 2096}
  - {code: ZHM, name: 中华门, name_en: Zhonghuamen, number: 6, distance_m: 2117}
  - {code: SSJ, name: 三山街, name_en: Sanshanjie, number: 7, distance_m: 1938}
  - {code: ZFY, name: 张府园, name_en: Zhangfuyuan, number: 8, distance_m: 883}
  - {code: XJK, name: 新街口, name_en: Xinjiekou, number: 9, distance_m: 1223}
  - {code: ZJL, name: 珠江路, name_en: Zhujianglu, number: 10, distance_m: 1046}
  - {code: GL, name: 鼓楼, name_en: Gulou, number: 11, distance_m: 853}
  - {code: XWM, name: 玄武门, name_en: Xuanwumen, number: 12, distance_m: 1261}
  - {code: XMF, name: 新模范马路, name_en: Xinmofanmalu, number: 13, distance_m: 1089}
  - {code: NJZ, name: 南京站, name_en: Nanjing Station, number: 14, distance_m: 1858}
  - {code: HS, name: 红山动物园, name_en: Hongshan Zoo, number: 15, distance_m: 944, first_train_exempt: true}
  - code: MGQ
    name: 迈皋桥
    name_en: Maigaoqiao
    number: 16
    distance_m: 1092
    points:
      - {name: W1601, track: up, end: down, leads_to: crossover}
      - {name: W1602, track: down, end: down, leads_to: crossover}
  - {code: XHJD, name: 小行基地, name_en: Xiaohang Depot, number: 0, distance_m: 600, depot: true, after: XH}
