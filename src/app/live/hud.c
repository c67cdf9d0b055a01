#include "app/live/hud.h"

#include "lua/rules/rule.h"

enum { EMITTERS_LISTED = 12 };

static const double notice_seconds = 2;

static const char keys[] = "`          console\n"
                           "F1         these keys\n"
                           "F2         times and counts\n"
                           "F3         sliders\n"
                           "F4         the scene's own view\n"
                           "F5         restart\n"
                           "F6, space  pause\n"
                           "F7, F8     one frame back, forward\n"
                           "F9         slow motion\n"
                           "F12        screenshot\n"
                           "drag       orbit; with Alt if the scene takes the mouse\n"
                           "right drag pan\n"
                           "wheel      zoom\n"
                           "Ctrl-C     stop a script that does not return\n"
                           "Escape     hide an error";

static bool has_notice(const Session *session) {
  return session->notice.count && clock_now() - session->notice_time < notice_seconds;
}

bool hud_has_anything(const Hud *hud, const Session *session) {
  return hud->shows_keys || hud->shows_figures || session->problem.count || has_notice(session);
}

static void describe_times(Hud *hud, const Session *session) {
  const Stats *stats = &session->host->last_frame;
  double now = clock_now(), weight = MIN((now - hud->last_draw) * 4, 1);
  if (now - hud->last_draw < 5)
    hud->frame_seconds += (now - hud->last_draw - hud->frame_seconds) * weight;
  hud->last_draw = now;
  text_format(&hud->text, "%.2f s%s   %.0f frames a second\n\n", session->runtime->scene.time,
              session->host->paused ? ", paused" : "", 1 / MAX(hud->frame_seconds, 1e-3));
  for (int stage = 0; stage < STAGE_COUNT; stage++) {
    hud->seconds[stage] += (stats->seconds[stage] - hud->seconds[stage]) * weight;
    text_format(&hud->text, "%-8s %8.2f ms\n", stage_names[stage], hud->seconds[stage] * 1000);
  }
  text_format(&hud->text, "\n%zu sprites, %zu particles, %zu draw calls\n", stats->sprites,
              stats->particles, stats->draw_calls);
}

static const char *remark_on(const Emitter *emitter) {
  const SystemSettings *system = &emitter->settings.system;
  if (rule_is_suspended(system->spawn) || rule_is_suspended(system->update)) return "suspended";
  const char *reason = rule_last_fallback(system->spawn);
  return reason ? reason : rule_last_fallback(system->update);
}

// Those with a remark come first, so that they are not the ones left out.
static void describe_emitters(Text *text, const Scene *scene) {
  int listed = 0;
  for (int remarked = true; remarked >= false; remarked--) {
    for (size_t i = 0; i < scene->emitters.count && listed < EMITTERS_LISTED; i++) {
      const Emitter *emitter = scene->emitters.items[i];
      const char *remark = remark_on(emitter), *name = emitter->settings.name;
      if (!emitter->member.scene || (remark != NULL) != remarked) continue;
      text_format(text, "%9zu  ", emitter_drawn_count(emitter));
      name ? text_add(text, name) : text_format(text, "emitter %zu", i + 1);
      text_format(text, "%s%s\n", remark ? "  ! " : "", remark ? remark : "");
      listed++;
    }
  }
}

// `across` and `down` place the panel, from 0 at one margin to 1 at the other.
static Rect show(const Screen *screen, const char *text, double across, double down, Color color) {
  int margin = screen->cell.width;
  Rect panel = panel_for(screen, text, screen->width / margin - 4);
  panel.x = margin + (int)(across * (screen->width - panel.width - 2 * margin));
  panel.y = margin + (int)(down * MAX(screen->height - panel.height - 2 * margin, 0));
  overlay_box(screen->overlay, panel, panel_color);
  panel_text(screen, panel, 0, text, color);
  return panel;
}

void hud_draw(Hud *hud, const Session *session, const Screen *screen) {
  if (hud->shows_figures) {
    hud->text.count = 0;
    describe_times(hud, session);
    describe_emitters(&hud->text, &session->runtime->scene);
    show(screen, hud->text.items, 0, 0, tone_colors[TONE_PLAIN]);
  }
  if (hud->shows_keys) show(screen, keys, 0.5, 0.5, tone_colors[TONE_PLAIN]);
  if (has_notice(session)) show(screen, session->notice.items, 1, 1, faint_color);
  if (session->problem.count) {
    Rect panel = show(screen, session->problem.items, 0, 1, tone_colors[TONE_ERROR]);
    panel.width = screen->cell.width / 2;
    overlay_box(screen->overlay, panel, (Color){1, 0.25F, 0.25F, 1});
  }
}
