<?php
/** Changes the widget's script tag, as optimizers and content policies do. */

add_filter( 'script_loader_tag', fn( $tag ) => str_replace( '<script ', '<script data-cfasync="false" ', $tag ), 5 );
add_action( 'wp_footer', fn() => wp_add_inline_script( 'comment-elements', 'window.ranBefore = true', 'before' ), 1 );
