<?php

declare(strict_types=1);

namespace CommentElements\Dashboard;

use CommentElements\Caches;
use CommentElements\Settings;

use const CommentElements\FILE;

defined('ABSPATH') || exit;

/** The plugin's part of the Discussion screen, where WordPress checks the capability and the nonce. */
final class SettingsScreen
{
    public static function register(): void
    {
        add_action('admin_init', [self::class, 'addFields']);
        add_filter('plugin_action_links_' . plugin_basename(FILE), [self::class, 'addLink']);
        add_action('add_option_' . Settings::OPTION, static fn ($name, $new) => self::afterSave(Settings::DEFAULTS, $new), 10, 2);
        add_action('update_option_' . Settings::OPTION, [self::class, 'afterSave'], 10, 2);
    }

    /** Cached pages would keep the controls of extras that are off, and lack those that are on. */
    public static function afterSave($old, $new): void
    {
        $onPages = static fn ($settings): array => array_diff_key((array) $settings, ['origins' => true]);
        if ($onPages($old) === $onPages($new)) {
            return;
        }
        Caches::purgeSite();
        if (function_exists('add_settings_error')) {
            // phpcs:ignore Generic.Files.LineLength -- A translatable text is one string.
            $message = __('Settings saved. Common cache plugins have been told to purge. If your host, a CDN or another plugin caches pages, clear that cache too, or guests keep the earlier extras.', 'comment-elements');
            add_settings_error(Settings::OPTION, 'cache', esc_html($message), 'info');
        }
    }

    /** @param mixed $links The action links in the plugin's row on the Plugins screen. */
    public static function addLink($links): array
    {
        $url = admin_url('options-discussion.php#comment-elements');
        $link = sprintf('<a href="%s">%s</a>', esc_url($url), esc_html__('Settings', 'comment-elements'));
        return ['settings' => $link] + (array) $links;
    }

    public static function addFields(): void
    {
        register_setting('discussion', Settings::OPTION, ['sanitize_callback' => [self::class, 'sanitize']]);
        $title = '<span id="comment-elements">Comment Elements</span>';
        add_settings_section(Settings::OPTION, $title, '__return_null', 'discussion');
        $extras = __('Extras', 'comment-elements');
        add_settings_field('extras', $extras, [self::class, 'printExtras'], 'discussion', Settings::OPTION);
        $minutes = __('Minutes for editing', 'comment-elements');
        add_settings_field('minutes', $minutes, [self::class, 'printMinutes'], 'discussion', Settings::OPTION, [
            'label_for' => 'comment-elements-minutes',
        ]);
        $origins = __('Static pages', 'comment-elements');
        add_settings_field('origins', $origins, [self::class, 'printOrigins'], 'discussion', Settings::OPTION, [
            'label_for' => 'comment-elements-origins',
        ]);
    }

    /** @param mixed $input The form's values, or what this function has already returned. */
    public static function sanitize($input): array
    {
        $input = is_array($input) ? $input : [];
        $texts = static fn (string $key): array => array_filter((array) ($input[$key] ?? []), 'is_string');
        $origins = [];
        foreach (preg_split('/[\s,]+/', implode(' ', $texts('origins')), -1, PREG_SPLIT_NO_EMPTY) as $url) {
            if (preg_match('#^(https?://[a-z0-9.-]+(:\d+)?)(/|$)#', strtolower($url), $match)) {
                $origins[] = preg_replace('#^(http://.*):80$|^(https://.*):443$#', '$1$2', $match[1]);
            } elseif (function_exists('add_settings_error')) {
                /* translators: %s: What was entered. */
                $message = __('“%s” was left out: write an origin as https://example.com.', 'comment-elements');
                add_settings_error(Settings::OPTION, 'origin', esc_html(sprintf($message, $url)));
            }
        }
        $minutes = is_numeric($input['edit_minutes'] ?? null) ? max(1, (int) $input['edit_minutes']) : Settings::EDIT_MINUTES;
        return [
            'version' => Settings::FORMAT,
            'extras' => array_values(array_intersect(array_keys(self::extras()), $texts('extras'))),
            'origins' => array_values(array_unique($origins)),
        ] + ($minutes === Settings::EDIT_MINUTES ? [] : ['edit_minutes' => $minutes]);
    }

    public static function printExtras(): void
    {
        printf('<fieldset><legend class="screen-reader-text">%s</legend>', esc_html__('Extras', 'comment-elements'));
        foreach (self::extras() as $attribute => $label) {
            printf(
                '<label><input type="checkbox" name="comment_elements[extras][]" value="%s"%s> %s</label><br>',
                esc_attr($attribute),
                checked(in_array($attribute, Settings::get('extras'), true), true, false),
                esc_html($label)
            );
        }
        echo '</fieldset>';
    }

    public static function printMinutes(): void
    {
        printf(
            '<input type="number" min="1" id="comment-elements-minutes" name="comment_elements[edit_minutes]"'
            . ' class="small-text" value="%d">',
            (int) Settings::editMinutes()
        );
    }

    public static function printOrigins(): void
    {
        printf(
            '<textarea id="comment-elements-origins" name="comment_elements[origins]" class="large-text code" rows="3"'
            . ' placeholder="https://example.com">%s</textarea><p class="description">%s</p>',
            esc_textarea(implode("\n", Settings::get('origins'))),
            esc_html__('Pages on these origins, one to a line, may post comments as guests.', 'comment-elements')
        );
    }

    /** @return array<string, string> Labels by attribute. */
    private static function extras(): array
    {
        return [
            'live' => __('Offer new comments as they arrive', 'comment-elements'),
            'mark-new' => __('Mark what is new since the last visit', 'comment-elements'),
            'sortable' => __('Let readers sort by oldest or newest, and with likes by most liked', 'comment-elements'),
            'collapsible' => __('Let readers collapse threads', 'comment-elements'),
            'endless' => __('Load more comments while scrolling', 'comment-elements'),
            'relative-time' => __('Show relative times, such as “3 hours ago”', 'comment-elements'),
            'instant' => __('Show a comment at once, while it is on its way', 'comment-elements'),
            'prompt' => __('Invite readers to write with one line above the comments', 'comment-elements'),
            'toolbar' => __('Give writers buttons for bold, links, lists and more, and keep lists and code blocks', 'comment-elements'),
            'pictures' => __('Let writers add up to three pictures; a guest’s comment with one is held', 'comment-elements'),
            'deep-replies' => __('Let readers reply to the deepest comments too', 'comment-elements'),
            'preview' => __('Let writers preview their comment', 'comment-elements'),
            'editable' => __('Let writers edit or delete their comment for a while', 'comment-elements'),
            'notify' => __('Let writers ask for mails about replies', 'comment-elements'),
            'quote' => __('Start a reply with the text that the reader has selected', 'comment-elements'),
            'likes' => __('Let readers like comments', 'comment-elements'),
            'moderate' => __('Let moderators approve, hold, pin, mark as spam and trash on the page', 'comment-elements'),
        ];
    }
}
